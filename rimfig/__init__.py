"""rimfig."""
