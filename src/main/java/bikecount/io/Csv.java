package bikecount.io;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;

/** Writes CSV that keeps each cell as it is. */
public final class Csv {
  private Csv() {}

  /** Quotes a cell that holds the delimiter, a quote, a line break or one of the triggers. */
  public static CsvWriter writer(char delimiter, String triggers) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setQuoteEscapingEnabled(true);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setQuotationTriggers(("\r\n" + triggers).toCharArray());
    settings.trimValues(false);

    settings.setMaxCharsPerColumn(-1);
    return new CsvWriter(settings);
  }
}
