"""The atlas: a static site that works from file://, with a page for each algebra and table."""

from lietables.render.site.pages import render_site

__all__ = ["render_site"]
