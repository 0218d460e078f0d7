package bikecount.extract.csv;

import bikecount.model.DateOrder;
import bikecount.model.Unreadable;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles whether a file puts the day or the month first, from all of its rows. */
public final class DateEvidence {
  private final Set<DateOrder> readsEveryDate = EnumSet.allOf(DateOrder.class);
  private final Set<DateOrder> fitsEveryWeekday = EnumSet.allOf(DateOrder.class);
  private final Set<DateOrder> fitsSomeWeekday = EnumSet.noneOf(DateOrder.class);
  private boolean weekdaysAreSound = true;
  private @Nullable String ambiguous;

  public void add(String cell, @Nullable BigInteger weekday) {
    Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
    for (DateOrder order : DateOrder.values()) {
      LocalDate day = Dates.isUsualFor(cell, order) ? Dates.read(cell, order) : null;
      if (day != null) {
        readings.put(order, day);
      }
    }
    if (readings.isEmpty()) {
      return;
    }
    readsEveryDate.retainAll(readings.keySet());
    if (ambiguous == null && Set.copyOf(readings.values()).size() > 1) {
      ambiguous = cell;
    }

    if (weekday != null) {
      boolean fitted = false;
      for (Map.Entry<DateOrder, LocalDate> reading : readings.entrySet()) {
        if (reading.getValue().getDayOfWeek().getValue() == weekday.intValue()) {
          fitted = true;
          fitsSomeWeekday.add(reading.getKey());
        } else {
          fitsEveryWeekday.remove(reading.getKey());
        }
      }
      weekdaysAreSound &= fitted;
    }
  }

  /** The one order that the evidence allows. */
  public DateOrder order() throws Unreadable {
    Set<DateOrder> byWeekday = EnumSet.copyOf(fitsEveryWeekday);
    byWeekday.retainAll(fitsSomeWeekday);
    if (readsEveryDate.size() == 1 || (!readsEveryDate.isEmpty() && ambiguous == null)) {
      DateOrder order = readsEveryDate.iterator().next();
      // Weekdays that are all right, but some only in another order, betray a half-converted file.
      if (!weekdaysAreSound || fitsEveryWeekday.contains(order)) {
        return order;
      }
    } else {
      if (!readsEveryDate.isEmpty()) {
        byWeekday.retainAll(readsEveryDate);
      }
      if (byWeekday.size() == 1) {
        return byWeekday.iterator().next();
      }
    }
    throw new Unreadable(
        (readsEveryDate.size() > 1
                ? "nothing in it shows whether a date such as "
                    + ambiguous
                    + " has the day or the month first."
                : "some of its dates have the day first, and others the month.")
            + "\nSay which with --date-format dd/MM/yyyy or --date-format MM/dd/yyyy.");
  }
}
