"""The M/M/m queue through complex analysis.

Import the part that you need: ``from morphq import queues, roots, viz, animations``.
"""

__version__ = "0.1.0"
