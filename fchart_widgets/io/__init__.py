"""Files in and out, as plain data. Nothing here knows a component."""
