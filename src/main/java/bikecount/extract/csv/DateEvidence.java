package bikecount.extract.csv;

import bikecount.model.DateOrder;
import bikecount.model.Unreadable;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles whether a file puts the day or the month first, from all of its rows. */
public final class DateEvidence {
  private final Set<DateOrder> readsEveryDate = EnumSet.allOf(DateOrder.class);
  private final Set<DateOrder> fitsEveryWeekday = EnumSet.allOf(DateOrder.class);
  private final Set<DateOrder> fitsSomeWeekday = EnumSet.noneOf(DateOrder.class);
  private boolean weekdaysAreSound = true;
  private @Nullable String ambiguous;

  /**
   * The order to assume, with a warning, in a file of the user's own that shows none. Semicolons
   * and decimal commas come from a country that writes the day first.
   */
  public static Optional<DateOrder> usualWith(char delimiter, boolean decimalCommas) {
    return delimiter == ';' || decimalCommas ? Optional.of(DateOrder.DAY_FIRST) : Optional.empty();
  }

  /** Takes the row's day of the week, from 1 for Monday, if it has one. */
  public void add(String cell, @Nullable BigInteger weekday) {
    Map<DateOrder, LocalDate> readings = readings(cell);
    if (readings.isEmpty()) {
      return;
    }
    readsEveryDate.retainAll(readings.keySet());
    if (ambiguous == null && Set.copyOf(readings.values()).size() > 1) {
      ambiguous = cell;
    }
    if (weekday != null) {
      addWeekday(readings, weekday.intValue());
    }
  }

  /** Takes a whole column, by the orders that read all of its cells. */
  public void addColumn(Set<DateOrder> orders, String example) {
    readsEveryDate.retainAll(orders);
    if (ambiguous == null && orders.size() > 1) {
      ambiguous = example;
    }
  }

  /** The one order that the evidence allows, if there is one. */
  public Optional<DateOrder> shown() {
    if (readsEveryDate.isEmpty()) {
      return byWeekdayAmong(EnumSet.allOf(DateOrder.class));
    }
    if (readsEveryDate.size() > 1 && ambiguous != null) {
      return byWeekdayAmong(readsEveryDate);
    }
    DateOrder order = readsEveryDate.iterator().next();
    // Weekdays that are all right, but some only in another order, betray a half-converted file.
    boolean halfConverted = weekdaysAreSound && !fitsEveryWeekday.contains(order);
    return halfConverted ? Optional.empty() : Optional.of(order);
  }

  /** The same, for an export, whose dates are never guessed. */
  public DateOrder order() throws Unreadable {
    String problem =
        readsEveryDate.size() > 1
            ? "nothing in it shows whether a date such as %s has the day or the month first."
                .formatted(ambiguous)
            : "some of its dates have the day first, and others the month.";
    String advice = "Say which with --date-format dd/MM/yyyy or --date-format MM/dd/yyyy.";
    return shown().orElseThrow(() -> new Unreadable(problem + "\n" + advice));
  }

  private static Map<DateOrder, LocalDate> readings(String cell) {
    Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
    for (DateOrder order : DateOrder.values()) {
      LocalDate day = Dates.isUsualFor(cell, order) ? Dates.read(cell, order) : null;
      if (day != null) {
        readings.put(order, day);
      }
    }
    return readings;
  }

  private void addWeekday(Map<DateOrder, LocalDate> readings, int weekday) {
    boolean fitted = false;
    for (Map.Entry<DateOrder, LocalDate> reading : readings.entrySet()) {
      if (reading.getValue().getDayOfWeek().getValue() == weekday) {
        fitted = true;
        fitsSomeWeekday.add(reading.getKey());
      } else {
        fitsEveryWeekday.remove(reading.getKey());
      }
    }
    weekdaysAreSound &= fitted;
  }

  private Optional<DateOrder> byWeekdayAmong(Set<DateOrder> orders) {
    List<DateOrder> fitting =
        orders.stream()
            .filter(fitsEveryWeekday::contains)
            .filter(fitsSomeWeekday::contains)
            .toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }
}
