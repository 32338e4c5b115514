"""Controls, live charts and the workbench: the only importer of ipywidgets and bqplot."""
