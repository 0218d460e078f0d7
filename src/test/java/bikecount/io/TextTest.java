package bikecount.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "https://ann:secret@host/a.csv?key=secret#secret, host/a.csv",
    "https://secret@host:8/a.csv, host/a.csv",
    "https://ann:p@ss@host/a?mail=a@b.c&key=secret, host",
    "see https://host/s/secret/download and http://[::1]:8/secret/A.ZIP?x, see host and"
        + " [::1]/A.ZIP",
    "https://host/a;key=secret.csv, host",
    "https://host?file=/secret.csv, host",
    "as in http://host:3128, as in http://host:3128",
    "s3a://key:sec/ret@bucket/a.csv, s3a://bucket/a.csv",
    "hdfs://host:8020/data/a?.csv, hdfs://host:8020/data/a?.csv",
    "mail@home/a.csv, mail@home/a.csv"
  })
  void dropsWhatMayBeASecret(String url, String shown) {
    assertThat(Text.withoutSecrets(url)).isEqualTo(shown);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "\tx", "\rx", "  =1"})
  void disarmsAFormula(String cell) {
    assertThat(Text.forSpreadsheet(cell)).isEqualTo("'" + cell);
  }

  @Test
  void spellsOutControlCharacters() {
    assertThat(Text.forTerminal("é\033[2J\n")).isEqualTo("é\\u001b[2J\\u000a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdfs://nn:8020/user/a@b.org/bikes", "abfss://box@host/bikes"})
  void takesNoPortAndNoContainerForASecret(String path) {
    assertThat(Text.withoutSecrets(path)).isEqualTo(path);
  }
}
