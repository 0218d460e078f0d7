package bikecount.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import bikecount.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageTest {
  @TempDir private Path folder;

  @Test
  void tellsAWholeParquetFileFromAMissingOrCutOne() throws IOException {
    assertThat(isWhole(Files.writeString(folder.resolve("whole"), "PAR1 rows PAR1"))).isTrue();
    assertThat(isWhole(Files.writeString(folder.resolve("cut"), "PAR1 rows"))).isFalse();
    assertThat(isWhole(Files.writeString(folder.resolve("empty"), ""))).isFalse();
    assertThat(isWhole(folder.resolve("missing"))).isFalse();
  }

  /** Java fails on a folder as on a file without permission, and does so even for root. */
  @Test
  void takesNoFileThatCannotBeOpenedForADamagedOne() throws IOException {
    Files.writeString(folder.resolve("gives the folder a size"), "");

    assertThatIOException().isThrownBy(() -> isWhole(folder));
  }

  private static boolean isWhole(Path file) throws IOException {
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(file.toUri());
    return Storage.isWholeParquet(Storage.fileSystem(path, Fixtures.platform().hadoop()), path);
  }
}
