package bikecount.model;

/** Whether a run is to write, or only to say what it would write. */
public enum Intent {
  WRITE,
  DRY_RUN;

  public static Intent of(boolean dryRun) {
    return dryRun ? DRY_RUN : WRITE;
  }
}
