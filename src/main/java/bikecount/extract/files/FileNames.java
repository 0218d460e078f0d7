package bikecount.extract.files;

import bikecount.io.SideFile;
import bikecount.io.Storage;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Tells by a name whether a file in a folder, a glob or an archive is to be read. */
final class FileNames {
  private static final Pattern CSV = Pattern.compile("(?is).*\\.(csv|tsv|txt)(\\.gz)?");

  private FileNames() {}

  static boolean isCsv(String name) {
    return CSV.matcher(name).matches() && !isOwnCsv(name);
  }

  static boolean isZip(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".zip");
  }

  /** Whether the job itself keeps a CSV file of this name beside a table. */
  static boolean isOwnCsv(String name) {
    return Stream.of(SideFile.REJECTS, SideFile.NOTES, SideFile.LOCATIONS).anyMatch(name::endsWith);
  }

  static boolean isOwnJson(String name) {
    return name.endsWith(SideFile.ALERTS);
  }

  /** Whether a file is passed over without a word. */
  static boolean isHidden(String name) {
    return name.startsWith(".")
        || name.equals("_SUCCESS")
        || isOwnJson(name)
        || Storage.isLitter(name);
  }

  /** The same for an archive's entry, which may be in a hidden folder. */
  static boolean isHiddenEntry(String entry) {
    return Stream.of(StringUtils.split(entry, "/\\"))
        .anyMatch(part -> !part.matches("\\.\\.?") && isHidden(part));
  }
}
