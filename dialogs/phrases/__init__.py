"""A quote typed in one line. The vocabulary is loaded when the first phrase comes."""

from dialogs.phrases.reader import PhraseReader, load_vocabulary, read_phrase
from dialogs.phrases.result import MAX_LENGTH, Doubt, Reading

__all__ = ["MAX_LENGTH", "Doubt", "PhraseReader", "Reading", "load_vocabulary", "read_phrase"]
