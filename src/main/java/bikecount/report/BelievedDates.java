package bikecount.report;

import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Timeline;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The believed dates on which a loop's count is one sensor's. That sensor is the loop itself,
 * unless a note says otherwise.
 *
 * @param dates as days since 1970
 */
public record BelievedDates(String loop, String sensor, BitSet dates) implements Serializable {
  static List<BelievedDates> of(MendedLoop mended, LocalDate since) {
    Loop loop = mended.loop();
    Timeline dates = loop.dates();
    Map<String, BelievedDates> bySensor = new TreeMap<>();
    for (int day = dates.from(since.toEpochDay()); day < dates.size(); day++) {
      if (loop.isStored(day) && mended.state(day).isBelieved()) {
        BelievedDates own =
            bySensor.computeIfAbsent(
                loop.texts(day).loop(),
                sensor -> new BelievedDates(loop.number(), sensor, new BitSet()));
        own.dates.set(dates.number(day));
      }
    }
    return List.copyOf(bySensor.values());
  }
}
