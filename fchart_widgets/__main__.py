"""`python -m fchart_widgets`, for where the `fchart-widgets` command is not on the path."""

from fchart_widgets.cli import main

if __name__ == "__main__":
    main()
