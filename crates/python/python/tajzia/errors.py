"""What goes wrong. Each message names the file and the cause.

A file that cannot be opened raises Python's own `OSError`, and a senseless argument `ValueError`
or `TypeError`.
"""


class TajziaError(Exception):
    """A page could not be segmented or written."""


class ReadError(TajziaError):
    """An image, text or model is damaged, or is of a kind that tajzia does not read."""


class WrongTextError(TajziaError):
    """The text that a page was to be aligned to is another page's."""


class TajziaWarning(UserWarning):
    """Something on a page was left unread, or an option has no effect."""
