package bikecount.analysis.grid;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The holiday of each day, for a loop that has no row of its own to give it. */
public final class SchoolHolidays {
  private final @Nullable String[] byDay;

  /** A day without any row has the holiday of the nearest rows on both sides, if they agree. */
  public SchoolHolidays(Grid grid) {
    byDay = new String[grid.dates().size()];
    int previous = 0;
    for (int day : grid.storedDays().toArray()) {
      byDay[day] = commonest(grid, day);
      if (Objects.equals(byDay[previous], byDay[day])) {
        Arrays.fill(byDay, previous, day, byDay[day]);
      }
      previous = day;
    }
  }

  public @Nullable String on(int day) {
    return byDay[day];
  }

  private static @Nullable String commonest(Grid grid, int day) {
    Map<String, Integer> rows = new TreeMap<>();
    for (Loop loop : grid.loops()) {
      String name = loop.isStored(day) ? loop.texts(day).holiday() : null;
      if (name != null) {
        rows.merge(name, 1, Integer::sum);
      }
    }
    return rows.isEmpty()
        ? null
        : Collections.max(rows.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
