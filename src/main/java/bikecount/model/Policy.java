package bikecount.model;

/** How a load treats the rows that are stored already. */
public record Policy(Mode mode, boolean force) {
  /** What a load takes unasked. */
  public static final Policy USUAL = new Policy(Mode.ARCHIVE, false);
}
