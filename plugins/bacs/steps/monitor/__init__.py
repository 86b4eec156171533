"""Look for whatever needs a person, keep one alert for each cause, and deliver it once."""
