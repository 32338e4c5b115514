"""Results out: tables for spreadsheets, and a printable report."""
