package bikecount.model;

/** How a load treats the rows that are stored already. */
public record Policy(Mode mode, boolean force) {}
