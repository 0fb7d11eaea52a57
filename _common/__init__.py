"""What every layer needs: limits, argument checks and safe writes."""
