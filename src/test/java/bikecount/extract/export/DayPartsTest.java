package bikecount.extract.export;

import static bikecount.Fixtures.hours;
import static bikecount.Fixtures.row;
import static bikecount.extract.export.Reading.read;
import static bikecount.extract.export.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.io.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DayPartsTest {
  private static final String HEADER = "boucle_num;Anomalie;Jour;Total;";

  /** In each row's format, 1 is the part's number and 2 its count. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "24|Heure|2021-03-16;%2$d;%1$d",
        "24|note|2021-03-16;%2$d;",
        "24|note|2021-03-16T%1$02d:00:00+01:00;%2$d;",
        "24|name|2021-03-16;500;X%1$02d",
        "24|variable|2021-03-16;500;%1$02d",
        "96|quart|2021-03-16;%2$d;%1$d",
        "4|bloc|2021-03-16;%2$d;%1$d",
        "2|Période|2021-03-16;10%1$d;%1$d",
        "2|quand|2021-03-16;10%1$d;1%1$dh",
        "2|note|2021-03-16 1%1$d:00;10%1$d;",
        "2|note|44271.%1$d;10%1$d;"
      })
  void refusesRowsThatArePartsOfADayAtEitherGrain(int parts, String column, String format) {
    List<String> lines = new ArrayList<>(List.of(HEADER + column));
    // As pandas melts a table: all loops for one hour, then all for the next.
    for (int part = 0; part < parts; part++) {
      for (int loop = 1; loop <= 3; loop++) {
        lines.add(loop + ";;" + Text.format(format, part, 3 + 7 * part));
      }
    }
    String[] file = lines.toArray(String[]::new);

    assertThat(refusal(file)).contains("parts of a day", "loop 1 on");
    assertThatThrownBy(() -> Reading.rowsByHour(file)).hasMessageContaining("parts of a day");
  }

  @Test
  void refusesRowsThatEachFillOtherHourColumns() {
    Stream<String> rows =
        Stream.of("1", "2", "3")
            .flatMap(
                loop ->
                    Stream.of(
                        hours(row(loop, "2021-03-16", 5), 5, ""),
                        hours(row(loop, "2021-03-16", 7), "", 7)));

    assertThat(
            refusal(Stream.concat(Stream.of(Fixtures.HOURLY_HEADER), rows).toArray(String[]::new)))
        .contains("parts of a day");
  }

  @Test
  void saysSoOfALongTableWithoutATotal() {
    assertThat(refusal("boucle_num;Anomalie;Jour;variable;value", "1;;2021-03-16;00;4"))
        .contains("parts of a day");
  }

  @Test
  void readsParallelSensorsEvenIfOneIsDead() {
    assertThat(
            read(
                HEADER + "capteur",
                "1;;2021-03-16;900;01",
                "1;;2021-03-16;870;02",
                "1;;2021-03-16;0;03",
                "2;;2021-03-16;500;01",
                "2;;2021-03-16;510;02",
                "2;;2021-03-16;490;03",
                "3;;2021-03-16;300;01",
                "3;;2021-03-16;310;02",
                "3;;2021-03-16;320;03"))
        .hasSize(9);
  }

  @Test
  void readsAMonthOfJoinedDownloadsThatCorrectAPartialDay() {
    List<String> lines = new ArrayList<>(List.of(HEADER + "fetched"));
    for (int download = 1; download <= 30; download++) {
      for (int loop = 1; loop <= 3; loop++) {
        lines.add(
            Text.format(
                "%d;;2021-03-16;%d;2021-04-%02d 06:%3$02d",
                loop, download == 1 ? 40 : 900, download));
      }
    }

    assertThat(read(lines.toArray(String[]::new))).hasSize(90);
  }
}
