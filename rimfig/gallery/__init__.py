"""From a folder of Markdown to a static site, once or on every change."""
