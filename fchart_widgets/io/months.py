"""The names of the months in the main European languages."""

from functools import lru_cache

from fchart_widgets.io.plain import unaccented

_LANGUAGES = [
    unaccented(names).split()
    for names in (
        "january february march april may june july august september october november december",
        "januar februar märz april mai juni juli august september oktober november dezember",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre "
        "dicembre",
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
        "januari februari maart april mei juni juli augustus september oktober november december",
        "januari februari marts april maj juni juli augusti september oktober november desember",
        "gener febrer març abril maig juny juliol agost setembre octubre novembre desembre",
        "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad "
        "grudzień",
        "leden únor březen duben květen červen červenec srpen září říjen listopad prosinec",
        "tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu "
        "marraskuu joulukuu",
        "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie "
        "decembrie",
        "január február március április május június július augusztus szeptember október november "
        "december",
        "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
        "ιανουάριος φεβρουάριος μάρτιος απρίλιος μάιος ιούνιος ιούλιος αύγουστος σεπτέμβριος "
        "οκτώβριος νοέμβριος δεκέμβριος",
        "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
    )
]
_IRREGULAR = {"janner": 1, "feber": 2, "mrz": 3, "mrt": 3, "maerz": 3, "cvn": 6, "cvc": 7}
_IRREGULAR |= {"setiembre": 9}


@lru_cache(maxsize=1024)
def month_named(name: str) -> int | None:
    """The month, 1 to 12, of a name or its first three or more letters, or else None."""
    word = unaccented(name).strip().rstrip(".")
    if len(word) < 3:
        return None
    for names in _LANGUAGES:
        if word in names:
            return names.index(word) + 1
        matches = [month for month, each in enumerate(names, 1) if each.startswith(word)]
        if len(matches) == 1:
            return matches[0]
    return _IRREGULAR.get(word)
