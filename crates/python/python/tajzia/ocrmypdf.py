"""tajzia as OCRmyPDF's engine: `ocrmypdf --plugin tajzia.ocrmypdf in.pdf out.pdf`."""

from __future__ import annotations

import logging
from argparse import ArgumentParser
from functools import cache
from pathlib import Path
from typing import Any

from ocrmypdf import OcrEngine, OrientationConfidence, hookimpl
from ocrmypdf.builtin_plugins import tesseract_ocr
from ocrmypdf.exceptions import BadArgsError
from PIL import Image

from . import __version__, _native
from .errors import TajziaError
from .page import Page
from .sources import DEFAULT_DPI, open_document

# OCRmyPDF shows the messages of its own loggers alone, each with its page's number.
log = logging.getLogger("ocrmypdf.tajzia")

# Tesseract's codes. Latin is read beside either language, so its codes choose nothing.
LANGUAGES = {"ara": "ar", "fas": "fa", "eng": None, "fra": None}
# OCRmyPDF turns a page from a confidence of 14 on. tajzia turns one only when it is sure.
SURE = 100.0


@hookimpl
def initialize(plugin_manager: Any) -> None:
    """Takes Tesseract's plugin out, which would insist that Tesseract is installed."""
    plugin_manager.set_blocked(tesseract_ocr.__name__)


@hookimpl
def register_options() -> dict[str, Any]:
    """OCRmyPDF reads Tesseract's options whatever the engine is."""
    return dict(tesseract_ocr.register_options())


@hookimpl
def add_options(parser: ArgumentParser) -> None:
    tesseract_ocr.add_options(parser)
    group = parser.add_argument_group("tajzia", "Options of the tajzia engine")
    group.add_argument("--tajzia-model", metavar="FILE", help="other weights for the line network")


@hookimpl
def check_options(options: Any) -> None:
    # Only this renderer takes the engine's own text layer, in which each letter lies on its ink.
    if options.pdf_renderer == "auto":
        options.pdf_renderer = "sandwich"
    try:
        _segmenter(*_settings(options))
    except TajziaError as error:
        raise BadArgsError(str(error)) from error


@hookimpl
def get_ocr_engine(options: Any) -> OcrEngine | None:
    return None if getattr(options, "ocr_engine", "auto") == "none" else Engine()


class Engine(OcrEngine):
    """Reads a page's image with the default methods."""

    @staticmethod
    def version() -> str:
        return __version__

    @staticmethod
    def creator_tag(options: Any) -> str:
        return f"tajzia {__version__}"

    def __str__(self) -> str:
        return f"tajzia {__version__}"

    @staticmethod
    def languages(options: Any) -> set[str]:
        return set(LANGUAGES)

    @staticmethod
    def get_orientation(input_file: Path, options: Any) -> OrientationConfidence:
        page = _read(input_file, options)
        return OrientationConfidence(page.rotation, SURE if page.lines else 0.0)

    @staticmethod
    def get_deskew(input_file: Path, options: Any) -> float:
        return _read(input_file, options).skew

    @staticmethod
    def generate_hocr(input_file: Path, output_hocr: Path, output_text: Path, options: Any) -> None:
        output_hocr.write_bytes(_read_text(input_file, output_text, options).export("hocr"))

    @staticmethod
    def generate_pdf(input_file: Path, output_pdf: Path, output_text: Path, options: Any) -> None:
        with Image.open(input_file) as image:
            dpi = float(image.info.get("dpi", [0])[0]) or DEFAULT_DPI
        output_pdf.write_bytes(
            _read_text(input_file, output_text, options)._outcome.text_layer(dpi)
        )


def _settings(options: Any) -> tuple[str, str | None]:
    named = {LANGUAGES.get(code) for code in options.languages} - {None}
    language = named.pop() if len(named) == 1 else None
    return language or "auto", getattr(options, "tajzia_model", None)


@cache
def _segmenter(language: str, model: str | None) -> _native.Segmenter:
    return _native.Segmenter({"language": language}, model, 0)


def _read(image: Path, options: Any) -> Page:
    document = open_document(image, None, DEFAULT_DPI)
    return Page(_segmenter(*_settings(options)).segment(document, 1, None))


def _read_text(image: Path, output_text: Path, options: Any) -> Page:
    page = _read(image, options)
    for warning in page.warnings:
        log.warning(warning.removeprefix(f"{image}: "))
    output_text.write_bytes(page.export("text"))
    return page
