"""Showing the working: each step as a formula, with the numbers put in."""
