package bikecount.report;

import bikecount.analysis.City;
import bikecount.analysis.LoopDays;
import bikecount.analysis.grid.Loop;
import com.fasterxml.jackson.annotation.JsonFormat;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;

/**
 * How many of a loop's days in one month were believed, were counted and not believed, or were
 * silent.
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record Coverage(YearMonth month, int believed, int odd, int silent) implements Serializable {
  static List<Coverage> of(City city, Loop loop, YearMonth since) {
    List<Coverage> months = new ArrayList<>();
    LoopDays.of(city, loop, YearMonth::from)
        .tailMap(since)
        .forEach(
            (month, days) ->
                months.add(new Coverage(month, days.believed(), days.odd(), days.silent())));
    return months;
  }
}
