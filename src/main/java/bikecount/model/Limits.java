package bikecount.model;

/** The choices that the rules leave to the user. */
public record Limits(OnDuplicate onDuplicate, int maxTotal, long maxErrors) {}
