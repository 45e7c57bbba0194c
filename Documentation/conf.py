# SPDX-License-Identifier: GPL-2.0
"""Sphinx settings for the manual."""

project = "textlcd"
author = "The textlcd project"
html_show_copyright = False
highlight_language = "none"
# "--" and quotes are options and bytes here, not typography.
smartquotes = False
