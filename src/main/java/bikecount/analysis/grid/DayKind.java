package bikecount.analysis.grid;

import java.time.DayOfWeek;

/** People cycle differently on each of these, so a day is compared with others of its kind. */
public enum DayKind {
  WORKING,
  SATURDAY,
  /** A public holiday too. */
  SUNDAY;

  static DayKind of(DayOfWeek weekday) {
    return switch (weekday) {
      case SATURDAY -> SATURDAY;
      case SUNDAY -> SUNDAY;
      default -> WORKING;
    };
  }
}
