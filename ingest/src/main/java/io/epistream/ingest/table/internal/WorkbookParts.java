package io.epistream.ingest.table.internal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The XML files in a workbook. They are streamed, and what the parser has to hold at once is bounded. */
final class WorkbookParts {
    static final String CONTENT_TYPES = "[Content_Types].xml";

    /** A cell holds at most 32,767 characters. */
    private static final int MAX_BYTES_BETWEEN_TAGS = 2 << 20;
    /** The parser keeps each different name. The format has fewer than two thousand. */
    private static final int MAX_NAMES = 5000;

    private static final int MAX_DEPTH = 100;
    /** A sheet is read for its header, for its cells, and again for its merged cells. */
    private static final int MAX_PASSES = 3;

    private final String name;
    private final Archive zip;
    private final int maxBytes;
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> names = new HashSet<>();
    private long work;
    private long sinceTag;

    /** Is told of elements, by their names without a prefix. */
    interface Visitor {
        /** {@code attributes} gives the value for a name without its prefix, or an empty text. */
        void start(String element, UnaryOperator<String> attributes);

        /** {@code text} is what stood since the tag before. */
        default void end(String element, CharSequence text) {}

        default boolean isDone() {
            return false;
        }
    }

    WorkbookParts(String name, Archive zip, int maxBytes) throws IOException {
        this.name = name;
        this.zip = zip;
        this.maxBytes = maxBytes;
        for (ZipArchiveEntry entry : zip.entries()) {
            zip.measure(entry);
            entries.put(entry.getName().replace('\\', '/').replaceFirst("^/", ""), entry);
        }
    }

    boolean has(String path) {
        return entries.containsKey(path);
    }

    /** Counts bytes that were parsed or written out, since any number of sheets can point to the same part. */
    void spend(long bytes) {
        work += bytes;
        Gzip.checkSize(name, work / (2 * MAX_PASSES), maxBytes);
    }

    void read(String path, Visitor visitor) throws IOException {
        ZipArchiveEntry entry = entries.get(path);
        if (entry == null) {
            throw new IOException("a part is missing: " + path);
        }
        try (InputStream in = new Counted(zip.open(entry))) {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
            // Without a DTD there is nothing to expand, and Java 24 counts each &amp; toward these.
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
            parser.setProperty("jdk.xml.totalEntitySizeLimit", 0);
            parser.parse(in, new Handler(visitor));
        } catch (SAXException | ParserConfigurationException e) {
            if (!visitor.isDone()) {
                throw new IOException(e);
            }
        }
    }

    private final class Counted extends FilterInputStream {
        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            spend(count);
            sinceTag += count;
            if (sinceTag > MAX_BYTES_BETWEEN_TAGS) {
                throw new IOException("a text is longer than a workbook allows");
            }
            return count;
        }
    }

    private final class Handler extends DefaultHandler {
        private final Visitor visitor;
        private final StringBuilder text = new StringBuilder();

        Handler(Visitor visitor) {
            this.visitor = visitor;
        }

        @Override
        public void startElement(String uri, String unused, String element, Attributes attributes) throws SAXException {
            count(element);
            for (int i = 0; i < attributes.getLength(); i++) {
                count(attributes.getQName(i));
            }
            sinceTag = 0;
            text.setLength(0);
            visitor.start(local(element), wanted -> value(attributes, wanted));
            if (visitor.isDone()) {
                throw new SAXException("the rest is not needed");
            }
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            text.append(characters, start, length);
        }

        @Override
        public void endElement(String uri, String unused, String element) {
            visitor.end(local(element), text);
            text.setLength(0);
        }

        @Override
        public void processingInstruction(String target, String data) throws SAXException {
            count(target);
        }

        private void count(String name) throws SAXException {
            if (names.add(name) && names.size() > MAX_NAMES) {
                throw new SAXException("there are more names than a workbook has");
            }
        }
    }

    private static String local(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private static String value(Attributes attributes, String wanted) {
        for (int i = 0; i < attributes.getLength(); i++) {
            String name = attributes.getQName(i);
            if (local(name).equals(wanted) && !name.startsWith("xmlns")) {
                return attributes.getValue(i);
            }
        }
        return "";
    }
}
