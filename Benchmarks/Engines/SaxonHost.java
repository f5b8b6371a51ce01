import java.io.*;
import java.nio.file.*;
import java.util.Base64;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.TransformerException;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.*;

/** Answers the requests of SaxonEngine.cs: one line of tab-separated words in, one line out. */
public class SaxonHost {
    /** Printing a warning for each error in a pattern would count against Saxon. A fatal error is thrown anyway. */
    private static final ErrorListener SILENT = new ErrorListener() {
        public void warning(TransformerException error) { }
        public void error(TransformerException error) { }
        public void fatalError(TransformerException error) { }
    };

    private final Processor processor = new Processor(false);
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private XsltExecutable stylesheet;
    private byte[] source;
    private String sourceUri;
    private QName template;
    private XdmValue size;

    public static void main(String[] arguments) throws IOException {
        SaxonHost host = new SaxonHost();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        for (String line; (line = requests.readLine()) != null; ) {
            try {
                System.out.println("ok " + host.answer(line.split("\t", -1)));
            } catch (Exception | StackOverflowError error) {
                System.out.println("error " + error.toString().replace('\n', ' '));
            }
        }
    }

    private String answer(String[] request) throws Exception {
        switch (request[0]) {
            case "load":
                XsltCompiler compiler = processor.newXsltCompiler();
                compiler.setErrorList(new java.util.ArrayList<StaticError>());
                stylesheet = compiler.compile(new StreamSource(new File(request[1])));
                source = request[2].isEmpty() ? null : Files.readAllBytes(Path.of(request[2]));
                sourceUri = new File(request[2]).toURI().toString();
                template = QName.fromEQName(request[3]);
                size = request[4].isEmpty() ? null : new XdmAtomicValue(Long.parseLong(request[4]));
                return "";
            case "result":
                run();
                return Base64.getEncoder().encodeToString(output.toByteArray());
            default:
                long duration = Long.parseLong(request[1]), start = System.nanoTime(), runs = 0;
                do {
                    run();
                    runs++;
                } while (System.nanoTime() - start < duration);
                return Double.toString((System.nanoTime() - start) / 1e9 / runs);
        }
    }

    private void run() throws SaxonApiException {
        output.reset();
        XsltTransformer transformer = stylesheet.load();
        transformer.setErrorListener(SILENT);
        if (size != null) {
            transformer.setParameter(new QName("n"), size);
        }
        if (source == null) {
            transformer.setInitialTemplate(template);
        } else {
            transformer.setSource(new StreamSource(new ByteArrayInputStream(source), sourceUri));
        }
        transformer.setDestination(processor.newSerializer(output));
        transformer.transform();
    }
}
