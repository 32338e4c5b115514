"""Making sense of headings, units, dates and places in a table of weather."""
