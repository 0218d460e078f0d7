package bikecount.analysis.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bikecount.analysis.City;
import bikecount.analysis.MadeUp;
import bikecount.analysis.MadeUpCity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexTest {
  @Test
  void findsTheGrowthOfAMadeUpCityWithinItsRange() {
    MadeUpCity city = new MadeUpCity(1);

    Index index = City.of(city.grid()).index();

    assertThat(index.usualBase()).hasValue(2016);
    assertThat(index.against(2016))
        .extracting(year -> year.year() + ":" + year.months().size())
        .containsExactly(
            "2016:12", "2017:12", "2018:12", "2019:12", "2020:12", "2021:6", "2023:12", "2024:4");
    assertThat(index.against(2016))
        .allSatisfy(
            year -> {
              assertThat(year.index()).isCloseTo(city.truth(2016, year), withinPercentage(4));
              assertThat(city.truth(2016, year)).isBetween(year.low(), year.high());
              assertThat(year.high()).isLessThan(1.25 * year.low());
            });
  }

  @Test
  void movesNotWhenALoopJoinsLeavesFailsOrIsRewired() {
    Index index =
        MadeUp.loops(10, 1094, (l, d) -> 1000 * Math.pow(1.1, MadeUp.day(d).getYear() - 2023))
            .times(0, 0, 1093, 9)
            .silent(0, 0, 499)
            .silent(1, 601, 1093)
            .times(2, 441, 1093, 0.5)
            .times(3, 801, 1093, 2)
            .times(4, 400, 460, 0.1)
            .city()
            .index();

    assertThat(index.against(2023))
        .extracting(Index.Entry::index)
        .containsExactly(100.0, 110.0, 121.0);
    assertThat(index.against(2025).get(0).movement()).isEqualTo(Movement.DOWN);
  }

  @ParameterizedTest
  @CsvSource({"4,800,false,", "5,430,true,", "5,455,true,2023"})
  void needsFiveStreetsAndThreeMonthsInTwoYears(
      int streets, int days, boolean enoughStreets, Integer base) {
    Index index = MadeUp.loops(streets, days, (l, d) -> 100).city().index();

    assertThat(index.usualBase().orElse(null)).isEqualTo(base);
    assertThat(index.enoughStreets()).isEqualTo(enoughStreets);
  }
}
