package bikecount.check;

import org.jspecify.annotations.Nullable;

/**
 * A check to run. An alert whose number is null is not asked for.
 *
 * @param alertOnce how many odd and silent days a fault takes to raise its one alert
 * @param alert within how many of the table's last dates a fault is new
 * @param maxAge how many days before today the newest live day may be
 */
public record CheckRequest(
    @Nullable Integer alertOnce, @Nullable Integer alert, @Nullable Integer maxAge) {}
