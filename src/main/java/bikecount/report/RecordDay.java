package bikecount.report;

import bikecount.analysis.City;
import bikecount.analysis.grid.State;
import bikecount.analysis.grid.Street;
import bikecount.analysis.grid.Timeline;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The busiest day of any street on which nothing is estimated, and no count is odd. */
public record RecordDay(String streetId, LocalDate date, long bikes) implements Serializable {
  /** Null if the city has no such day. */
  static @Nullable RecordDay of(City city) {
    Timeline dates = city.grid().dates();
    RecordDay best = null;
    for (Street street : city.grid().streets()) {
      for (int day = 0; day < dates.size(); day++) {
        if (isSound(city, street, day) && (best == null || bikes(street, day) > best.bikes)) {
          best = new RecordDay(street.id(), dates.date(day), bikes(street, day));
        }
      }
    }
    return best;
  }

  private static boolean isSound(City city, Street street, int day) {
    return street.loops().stream().allMatch(loop -> city.mended(loop).state(day) == State.SOUND);
  }

  private static long bikes(Street street, int day) {
    return street.loops().stream().mapToLong(loop -> loop.total(day)).sum();
  }
}
