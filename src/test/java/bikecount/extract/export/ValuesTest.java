package bikecount.extract.export;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.extract.csv.Numbers;
import bikecount.extract.csv.Values;
import bikecount.model.DecimalMark;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "657|657",
        "657.0|657",
        "657,0|657",
        "6.57e2|657",
        "6,57E+02|657",
        "+657|657",
        "0657|657",
        "0,000|0",
        "-2|-2",
        "−2|-2",
        "1 657|1657",
        "1\u00a0657|1657",
        "1\u202f657,00|1657",
        "1,657|1657",
        "1,657.0|1657",
        "1,000,657|1000657",
        "1'657|1657",
        "99999999999999999999|99999999999999999999"
      })
  void readsAWholeNumber(String cell, BigInteger number) {
    assertThat(Numbers.whole(cell, () -> DecimalMark.POINT)).isEqualTo(number);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12.5",
        "12,5",
        "1.657",
        "1,65",
        "16 57",
        "1,657,0",
        "1e-1",
        "1e999999999",
        "NaN",
        "0x10",
        "12a",
        "657d",
        "６５７",
        "-"
      })
  void neverRoundsOrGuesses(String cell) {
    assertThat(Numbers.whole(cell, () -> DecimalMark.POINT)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "674,0674",
    "674.0,0674",
    "0674,0674",
    "12345,12345",
    "674.5,674.5",
    "A7,A7",
    "-7,-7"
  })
  void padsALoopOfDigits(String cell, String loop) {
    assertThat(Numbers.loop(cell, () -> DecimalMark.POINT)).isEqualTo(loop);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1.657|1657", "1.000.657|1000657", "1.657,00|1657", "657,000|657"})
  void readsAWholeNumberWithADecimalComma(String cell, BigInteger number) {
    assertThat(Numbers.whole(cell, () -> DecimalMark.COMMA)).isEqualTo(number);
  }

  @Test
  void trimsAndComposesText() {
    assertThat(Stream.of("\u00a0 e\u0301te\u0301\t", " ", "NA", "Na").map(Values::text))
        .containsExactly("été", null, null, "Na");
  }
}
