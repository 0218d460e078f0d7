package bikecount.analysis;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bikecount.analysis.grid.Grid;
import bikecount.analysis.growth.Index;
import bikecount.places.Place;
import bikecount.places.Places;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Streets of two loops in 2023 and 2024. A loop counts 1,000 a day, and 1,100 in the second year.
 */
class ViewTest {
  private final MadeUp counts = MadeUp.loops(16, 730, (l, d) -> d < 364 ? 1000 : 1100).paired();

  @Test
  void givesEachDayItsStreetItsTypeAndWhyItIsEstimated() {
    counts.times(0, 96, 98, 0.1).silent(0, 99, 99);

    assertThat(counts.rows(Views.DAYS).subList(95, 101))
        .containsExactly(
            "0 0+1 Rue 0 95 working Hors Vacances 1000 1000 false null",
            "0 0+1 Rue 0 96 saturday Hors Vacances 100 1000 true ODD",
            "0 0+1 Rue 0 97 sunday Hors Vacances 100 1000 true ODD",
            "0 0+1 Rue 0 98 public_holiday Hors Vacances 100 1000 true ODD",
            "0 0+1 Rue 0 99 working Hors Vacances null 1000 true SILENT",
            "0 0+1 Rue 0 100 working Hors Vacances 1000 1000 false null");
  }

  @Test
  void comparesAStreetsYearsAndSaysWhatToDoubt() {
    counts
        .times(2, 455, 729, 2)
        .silent(6, 300, 729)
        .silent(8, 0, 670)
        .silent(9, 0, 670)
        .change(4, 364, 729, (l, d) -> d % 5 < 2 ? Double.NaN : 1100)
        .change(5, 364, 729, (l, d) -> d % 5 < 2 ? Double.NaN : 1100);

    assertThat(counts.rows(StreetViews.STREET_YEARS))
        .startsWith(
            "0+1 Rue 0 2023 364 728000 0 2000.0 null null null null null null 2000.0 364 null null",
            "0+1 Rue 0 2024 366 805200 0 2200.0 2023 0.1 null 12 2200.0 2000.0 2200.0 366 null"
                + " null");
    assertThat(counts.rows(StreetViews.STREET_YEARS, "street_id", "year", "against_year", "doubt"))
        .contains(
            "2+3 2024 2023 STEP",
            "4+5 2024 2023 ESTIMATED",
            "6+7 2024 2023 ONE_DIRECTION",
            "8+9 2024 null null");
  }

  @Test
  void doubtsAStepOfOneLoopButNotTwoThatKeepTheirSum() {
    counts.times(0, 364, 729, 1.3).times(2, 364, 729, 1.5).times(3, 364, 729, 0.5);

    assertThat(counts.rows(StreetViews.STREET_YEARS, "street_id", "year", "change", "doubt"))
        .contains("0+1 2024 0.265 STEP", "2+3 2024 0.1 null");
  }

  @Test
  void doubtsAYearThatIsMuchEstimatedOutsideItsComparedMonthsOrOnAQuietDirection() {
    counts.silent(0, 455, 607).silent(1, 455, 607).times(2, 0, 729, 0.05).silent(2, 400, 699);

    assertThat(counts.rows(StreetViews.STREET_YEARS, "street_id", "year", "months", "doubt"))
        .contains("0+1 2024 7 ESTIMATED", "2+3 2024 12 ESTIMATED");
  }

  @Test
  void doubtsFewerThanSixMonths() {
    counts.silent(0, 0, 210).silent(1, 0, 210).silent(2, 0, 179).silent(3, 0, 179);

    assertThat(counts.rows(StreetViews.STREET_YEARS, "street_id", "year", "months", "doubt"))
        .contains("0+1 2024 5 FEW_MONTHS", "2+3 2024 6 null");
  }

  @Test
  void givesAStreetsMonthsAndWhetherEachIsWhole() {
    counts.silent(1, 0, 39).silent(0, 60, 61);

    assertThat(counts.rows(StreetViews.STREET_MONTHS))
        .startsWith(
            "0+1 Rue 0 -1 30 30000 0 false",
            "0+1 Rue 0 30 28 46000 0 false",
            "0+1 Rue 0 58 31 62000 2000 true");
    assertThat(counts.rows(StreetViews.STREET_YEARS, "days", "whole_days")).startsWith("364 324");
  }

  @Test
  void countsALoopsDaysButNoDateOnWhichNoLoopIsLive() {
    counts.times(0, 50, 54, 0.1).silent(0, 100, 109).allTimes(108, 111, Double.NaN);

    assertThat(counts.rows(StreetViews.LOOP_YEARS))
        .startsWith("0 Rue 0 vers Nord 2023 347 5 8", "0 Rue 0 vers Nord 2024 366 0 0");
  }

  @Test
  void givesStreetsOfOneNameTheNamesOfTheirPlacesOrElseTheirLoops() {
    Grid grid =
        MadeUp.loops(4, 30, (l, d) -> 100 + l)
            .labelled(l -> l % 2 == 0 ? "50_Otages vers Nord" : "50_Otages vers Sud")
            .grid();
    Places places =
        new Places(
            Map.of(
                "0001", new Places.Spot("1", "50 Otages (Jean Bart)", new Place(47.2, -1.5)),
                "0002", new Places.Spot("2", "50 Otages (Cirque)", new Place(47.3, -1.6))));

    assertThat(MadeUp.rows(grid, StreetViews.STREET_YEARS, "street", "latitude"))
        .containsExactly("50 Otages (0+1) null", "50 Otages (2+3) null");
    assertThat(
            StreetViews.LOOPS
                .cells(City.of(grid).at(places))
                .map(row -> row.get(3) + " " + row.get(6)))
        .containsExactly(
            "50 Otages (Jean Bart) null",
            "50 Otages (Jean Bart) 47.2",
            "50 Otages (Cirque) 47.3",
            "50 Otages (Cirque) null");
  }

  @Test
  void givesTheIndexForEachPairOfYears() {
    assertThat(counts.rows(Views.GROWTH, "base_year", "year", "months", "index"))
        .containsExactly(
            "2023 2023 12 100.0", "2023 2024 12 110.0", "2024 2023 12 90.9", "2024 2024 12 100.0");
  }

  @Test
  void givesMonthsThatHaveTheSeasonsAndAverageToTheYearsIndex() {
    City city = City.of(new MadeUpCity(1).grid());
    Map<LocalDate, Double> months =
        Views.GROWTH_MONTHS
            .cells(city)
            .collect(toMap(row -> (LocalDate) row.get(0), row -> (Double) row.get(1)));

    assertThat(months).hasSize(6 * 12 + 6 + 4);
    assertThat(months.get(LocalDate.of(2016, 7, 1)))
        .isGreaterThan(1.4 * months.get(LocalDate.of(2016, 1, 1)));
    assertThat(city.index().against(2016))
        .filteredOn(Index.Entry::whole)
        .hasSize(6)
        .allSatisfy(
            year ->
                assertThat(
                        LocalDate.of(year.year(), 1, 1)
                            .datesUntil(LocalDate.of(year.year() + 1, 1, 1))
                            .mapToDouble(day -> months.get(day.withDayOfMonth(1)))
                            .average()
                            .orElseThrow())
                    .isCloseTo(year.index(), within(0.3)));
  }
}
