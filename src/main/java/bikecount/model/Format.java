package bikecount.model;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How a table is stored. */
public enum Format {
  DELTA("Delta"),
  PARQUET("Parquet");

  /** Either format, for a command that takes the table as it is. A new table gets the first. */
  public static final List<Format> ANY = List.of(values());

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

  /** Every format, with this one first. */
  public List<Format> thenAny() {
    return Stream.concat(Stream.of(this), ANY.stream()).distinct().toList();
  }
}
