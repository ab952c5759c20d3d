"""What the site offers beside its pages: the wheel, JupyterLite, chapters to download, the PDF and the course."""
