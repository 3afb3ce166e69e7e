"""The Python interface: core values that also read any notation, and show as pictures."""
