package bikecount.model;

import java.util.Locale;

/** How a table is stored. */
public enum Format {
  DELTA("Delta"),
  PARQUET("Parquet");

  private final String title;

  Format(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** The name in flags, file names and JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
