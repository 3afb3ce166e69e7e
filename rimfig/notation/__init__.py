"""Text and files as people write them, read into core values. docs/notation.md lists the rules."""
