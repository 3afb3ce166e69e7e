"""What a figure looks like, apart from what it means and from any output format."""
