"""What every layer needs: limits, checks, typed values, safe writes and the worker pool."""
