"""The traitlets objects that a user edits, and the one way to declare a parameter."""
