"""Takes the remedy out of a finding's message, for a reader who cannot act on it.

A message gives its cause first. A later sentence is a remedy if it is a command: it starts with one of these verbs,
alone or after a condition ("If it is false, correct it"). So the rule holds for a user's own checks too.
"""

import re

_VERBS = (
    "add ask blank bring change check choose close compare complete confirm consider convert copy correct create "
    "declare delete end enter explain export fill fix flatten get give have install investigate keep leave list "
    "log look lower make map measure mend merge move multiply name narrow pack provide put raise register remove "
    "rename repeat replace report restore review run save say seal see send set shorten spell split state supply "
    "undo unpack update upgrade use verify write"
)
_VERB = rf"(?:{'|'.join(_VERBS.split())})\b(?! (?:of|is|are|was|has)\b)"
_COMMAND = re.compile(
    rf"(?:(?:if|unless|to|under|for|where|otherwise|in the table)\b.*?, |(?:or|then|please) )?{_VERB}", re.I | re.S
)
_ENDING_IN_COMMAND = re.compile(rf", so {_VERB}.*", re.S)
_QUOTED = r"""(?<![^\s(])(?:'.*?'(?!\w)|".*?"|`.*?`)"""
_SENTENCE = re.compile(rf"(?:{_QUOTED}|.)+?(?:[.?](?= [A-Z`])|\Z)", re.S)


def sentences_of(message: str) -> list[str]:
    """A full stop inside a quotation ends no sentence."""
    return [each.strip() for each in _SENTENCE.findall(message)]


def without_remedy(message: str) -> str:
    sentences = sentences_of(message)
    kept = sentences[:1] + [each for each in sentences[1:] if not _COMMAND.match(each)]
    return " ".join(_ENDING_IN_COMMAND.sub(".", each) for each in kept)
