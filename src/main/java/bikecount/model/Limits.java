package bikecount.model;

import org.jspecify.annotations.Nullable;

/** The choices that the rules leave to the user. Null is no limit. */
public record Limits(
    OnDuplicate onDuplicate,
    int maxTotal,
    int maxHour,
    @Nullable Integer maxMissingHours,
    long maxErrors) {}
