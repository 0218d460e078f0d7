package bikecount.morning;

import java.util.Locale;

/** The steps of a morning, in their order. */
public enum Step {
  HISTORY,
  LOAD,
  FILL,
  CHECK,
  HOURS,
  REPORT,
  VACUUM;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
