"""``python -m morphq``."""

from .cli import main

raise SystemExit(main())
