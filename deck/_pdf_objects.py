"""Builds the objects of a PDF from plain values."""

from typing import Any

from pypdf import PageObject
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
)


def pdf_object(value: Any) -> Any:
    """Text is a name, and a dictionary's keys get their slashes."""
    if isinstance(value, PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(f"/{k}"): pdf_object(v) for k, v in value.items()})
    if isinstance(value, list):
        return ArrayObject(map(pdf_object, value))
    return NameObject(value) if isinstance(value, str) else NumberObject(value)


def added_stream(page: PageObject, data: bytes, **entries: Any) -> Any:
    """A reference to it, in the file of that page, which must have no contents yet."""
    stream = StreamObject()
    stream.set_data(data)
    stream.update(pdf_object(entries))
    # pypdf's only public way to add an object to a file is as the contents of a page.
    page.replace_contents(ArrayObject([stream]))
    del page["/Contents"]
    return stream.indirect_reference
