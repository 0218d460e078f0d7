package bikecount.extract.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import bikecount.io.Gzip;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;

/** Zip and gzip, read as streams and within limits. */
final class Archives {
  static final int MAX_ENTRIES = 10_000;
  static final long MAX_BYTES = 2_000_000_000;

  private Archives() {}

  static boolean isZip(InputStream file) throws IOException {
    try (file) {
      return new String(file.readNBytes(4), ISO_8859_1).matches("PK(\3\4|\5\6|\7\10)");
    }
  }

  /**
   * The size of a file once any gzip is undone. Refuses one past the limit, before a row is read.
   */
  static long textSize(InputStream file, long size, long limit) throws IOException {
    try (BufferedInputStream in = new BufferedInputStream(file)) {
      if (!Gzip.starts(in)) {
        return size;
      }
      long unpacked =
          IOUtils.copyLarge(
              Gzip.unpacked(in), OutputStream.nullOutputStream(), 0, limit + 1, new byte[1 << 16]);
      return requireWithin(unpacked, limit);
    }
  }

  /** The size of each file in a zip archive, by its name. */
  static SortedMap<String, Long> entries(File archive) throws IOException {
    SortedMap<String, Long> sizes = new TreeMap<>();
    try (ZipFile zip = zip(archive)) {
      if (zip.size() > MAX_ENTRIES) {
        throw tooManyEntries();
      }
      if (zip.getEntry("[Content_Types].xml") != null
          || zip.getEntry("xl/workbook.xml") != null
          || zip.getEntry("mimetype") != null) {
        throw new Unreadable(
            "it is a workbook (Excel or OpenDocument), not CSV.\nSave or download it as CSV.");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && sizes.put(entry.getName(), entry.getSize()) != null) {
          throw new Unreadable("it holds " + entry.getName() + " twice.\nPack it again.");
        }
      }
    } catch (OutOfMemoryError directoryTooLarge) {
      throw tooManyEntries();
    }
    return sizes;
  }

  /**
   * An entry's bytes, checked against its size and checksum, which the JDK's reader does not do.
   */
  static InputStream open(File archive, String name) throws IOException {
    ZipFile zip = zip(archive);
    ZipEntry entry = zip.getEntry(name);
    CRC32 checksum = new CRC32();
    return new ProxyInputStream(new CheckedInputStream(zip.getInputStream(entry), checksum)) {
      private long left = entry.getSize();

      @Override
      protected void afterRead(int count) throws IOException {
        left -= Math.max(count, 0);
        boolean atEnd = count < 0;
        boolean whole = left == 0 && checksum.getValue() == entry.getCrc();
        if (left < 0 || (atEnd && !whole)) {
          throw new ZipException("its size or checksum is not what the archive says");
        }
      }

      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  static long requireWithin(long size, long limit) throws Unreadable {
    if (size > limit) {
      throw new Unreadable(
          "it unpacks to more than the limit of 2 GB.\n"
              + "If it is the right file, unpack it and load its CSV.");
    }
    return size;
  }

  /** A name that is not marked as UTF-8 is in the encoding that the zip format prescribes. */
  private static ZipFile zip(File archive) throws IOException {
    try {
      return new ZipFile(archive, Charset.forName("IBM437"));
    } catch (ZipException e) {
      if (String.valueOf(e.getMessage()).contains("encrypted")) {
        throw new Unreadable(
            "it is an encrypted zip archive.\nUnpack it with its password, and load its CSV.");
      }
      throw e;
    }
  }

  private static Unreadable tooManyEntries() {
    return new Unreadable(
        "it has more than the limit of "
            + Text.number(MAX_ENTRIES)
            + " entries.\nUnpack it, and load the folder.");
  }
}
