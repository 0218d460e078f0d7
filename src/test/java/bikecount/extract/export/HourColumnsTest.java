package bikecount.extract.export;

import static bikecount.extract.export.Reading.read;
import static bikecount.extract.export.Reading.refusal;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.io.Text;
import bikecount.model.Export;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HourColumnsTest {
  private static final String HEADER = "boucle_num;Jour;Anomalie;Total;";
  private static final String ROW = "1;2021-03-16;;276;" + names(0, 23, "%d");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%02dh",
        "%d h",
        "H%d",
        "%02d:00",
        "%d:00:00",
        "%02dh00",
        "%02d00",
        "%d.0",
        "X%02dh",
        "X%02d.00",
        "_%02d",
        "hour_%d",
        "Heure %02d",
        "Total_%02d",
        "%d-%d",
        "%dh à %dh",
        "%02d:00-%02d:00",
        "%02d:00 - %1$02d:59"
      })
  void readsEachSpellingOfTheHours(String format) {
    assertThat(hoursOf(names(0, 23, format))).containsExactly(IntStream.range(0, 24).toArray());
    assertThat(Reading.warnings(HEADER + names(0, 23, format), ROW)).isEmpty();
  }

  @Test
  void readsATwelveHourClock() {
    String names = "12 AM;" + names(1, 11, "%d AM") + ";12 PM;" + names(1, 11, "%d:00 p.m.");

    assertThat(hoursOf(names)).containsExactly(IntStream.range(0, 24).toArray());
  }

  @Test
  void saysWhyItCannotTellTheHours() {
    Map.of(
            names(1, 24, "%dh"),
            "go up to 24",
            names(0, 11, "%dh") + ";" + names(0, 11, "%dh"),
            "more than one column")
        .forEach(
            (names, why) -> {
              assertThatThrownBy(() -> hoursOf(names)).hasMessageContaining(why);
              assertThat(read(HEADER + names, ROW)).containsExactly("0001||276|2021-03-16||");
              assertThat(Reading.warnings(HEADER + names, ROW))
                  .singleElement()
                  .asString()
                  .contains("Checked the hours in the order of their columns", why);
              assertThat(
                      Reading.rows(Reading.bytes(HEADER + names, ROW), Reading.DETECTED)
                          .get(0)
                          .get(Export.SCHEMA.fieldIndex(Export.PEAK_COUNT)))
                  .isEqualTo(23L);
            });
  }

  @Test
  void checksNoHourAmongTwentyFiveColumns() {
    assertThat(Reading.warnings(HEADER + names(0, 24, "%dh"), ROW + ";0"))
        .singleElement()
        .asString()
        .contains("Checked no hour");
  }

  @Test
  void sumsNoPartOfTheHoursInPlaceOfATotal() {
    assertThat(
            refusal(
                "boucle_num;Jour;Anomalie;" + names(1, 23, "%02d"),
                "1;2021-03-16;" + ";1".repeat(23)))
        .contains("no column for hour 00");
  }

  @Test
  void takesALoneColumnZeroForAnIndex() {
    String[] file = {"0;boucle_num;Jour;Anomalie;Total", "9000;1;2021-03-16;;5"};

    assertThat(Reading.warnings(file)).isEmpty();
    assertThat(
            Reading.rows(Reading.bytes(file), Reading.DETECTED)
                .get(0)
                .get(Export.SCHEMA.fieldIndex(Export.PEAK_COUNT)))
        .isNull();
  }

  private static int[] hoursOf(String names) {
    return (int[])
        Reading.rowsByHour(HEADER + names, ROW).get(0).get(Export.SCHEMA.fieldIndex(Export.HOURS));
  }

  private static String names(int first, int last, String format) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(hour -> Text.format(format, hour, hour + 1))
        .collect(joining(";"));
  }
}
