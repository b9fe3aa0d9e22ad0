package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.definitions.Defined;

/** When {@code watch} asks and calls back, in Node, with the server's answers and the clock played by the test. */
class WatchPacingTest {
    /** {@code play} watches until the answers run out, and gives the cursors asked for, the pauses and the errors. */
    private static final String STAGE = """
        const answer = (next, ids = '', flags = {}) => Response.json({next, more: false, reset: false, ...flags,
          changes: [...ids].map(id => ({type: 'stored', id, item: {id, new: false, data: {}, doc: {}}}))});
        const refusal = (status, code, more) => Response.json({error: 'No', code, ...more}, {status});
        const play = (answers, options, callback = () => undefined) => new Promise(resolve => {
          const log = [];
          let isHanging = false;
          Math.random = () => 0;
          globalThis.setTimeout = (wake, ms) => setImmediate(() => {
            if (ms !== 120000 || isHanging) {
              ms && log.push(ms);
              wake();
            }
          });
          globalThis.clearTimeout = clearImmediate;
          globalThis.fetch = async (url, {signal}) => {
            const next = answers.shift();
            if (!next) {
              stop();
              resolve(log);
              throw signal.reason;
            }
            log.push(`?${new URL(url).searchParams.get('since') ?? ''}`);
            if (next === 'hang') {
              isHanging = true;
              await new Promise(aborted => signal.addEventListener('abort', aborted));
              isHanging = false;
            }
            return next instanceof Response ? next : Promise.reject(new TypeError('No connection'));
          };
          const stop = app.watch(each => {
            log.push(`[${each.reset ? '!' : ''}${each.changes.map(({item}) => item.id).join('')}]`);
            return callback(each);
          }, {...options, onError(error, {stopped}) {
            log.push(`${error.code ?? error.message}${stopped ? ' stopped' : ''}`);
            stopped && setImmediate(() => setImmediate(resolve, log));
          }});
        }).then(log => log.join(' '));
        """;

    @TempDir
    private Path folder;

    private void assertPrints(String json, String body) throws IOException {
        NodeScript.assertPrints(folder, Defined.quoted(json), "Any", STAGE + body);
    }

    @Test
    void itFollowsMoreAtOnceAndSlowsDownWhileNothingChanges() throws IOException {
        assertPrints("'? [ab] ?1 ?2 [] 24 ?3 36 ?3 54 ?3 81 ?3 121.5 ?3 128 ?3 128 ?3 [c] 16 ?4 [!] 16'", """
            return play([answer('1', 'ab', {more: true}), answer('2', '', {more: true}),
              ...Array.from({length: 7}, () => answer('3')), answer('4', 'c'), answer('5', '', {reset: true})],
              {interval: 16});""");
    }

    @Test
    void aCursorThatStandsStillIsNotAskedForInALoop() throws IOException {
        assertPrints("'?1 1500 ?1 2250'",
            "return play([answer('1', '', {more: true}), answer('1', '', {more: true})], {since: '1'});");
    }

    @Test
    void itOutlastsARestartAndALostSession() throws IOException {
        assertPrints("'?now [] 1500 ?1 network 2000 ?1 120000 network 4000 ?1 not_found 8000 ?1 internal 16000"
            + " ?1 internal 30000 ?1 internal 30000 ?1 internal 30000 ?1 unauthenticated 30000 ?1 not_found 30000"
            + " ?1 [] 2250 ?1 network 2000 ?1 [a] 1000'", """
            return play([answer('1'), 'down', 'hang', new Response('<p>Not deployed', {status: 404}),
              new Response('<p>Starting'), Response.json({}), Response.redirect('http://127.0.0.1/login'),
              refusal(500, 'internal'), refusal(401, 'unauthenticated'), refusal(404, 'not_found'), answer('1'),
              'down', answer('2', 'a')], {since: 'now'});""");
    }

    @Test
    void itWaitsAsLongAsItIsAskedTo() throws IOException {
        assertPrints("'? busy 70000 2000 ? internal 80000 4000 ? internal 90000 8000 ? [] 1500'", """
            Date.now = () => 0;
            const asking = time => ({status: 503, headers: {'Retry-After': time}});
            return play([refusal(429, 'busy', {retryAfter: 70}), new Response('Later', asking('80')),
              Response.json({message: 'Later'}, asking(new Date(90000).toUTCString())), answer('1')]);""");
    }

    @Test
    void itEndsOnlyWhereAskingAgainCannotHelp() throws IOException {
        assertPrints("['? unauthenticated stopped', '? not_found 2000 ? not_found stopped',"
            + " '? [] 1500 ?1 bad_request stopped']", """
            return [await play([refusal(401, 'unauthenticated'), answer('1')]),
              await play([new Response('<p>Not deployed', {status: 404}), refusal(404, 'not_found'), answer('1')]),
              await play([answer('1'), refusal(400, 'bad_request'), answer('2')])];""");
    }

    @Test
    void aCallbackThatFailsGetsTheSameAnswerAgain() throws IOException {
        assertPrints("'?now [ab] Thrown 2000 [ab] bad_request 4000 [ab] ?1 [c] 1000'", """
            const turns = [({changes}) => {
              changes.pop();
              throw new Error('Thrown');
            }, () => app.getItem('')];
            return play([answer('1', 'ab', {more: true}), answer('2', 'c')], {since: 'now'},
              each => turns.shift()?.(each));""");
    }

    @Test
    void theDocsRecipeForAListingReadsItOnceAfterAReset() throws IOException {
        String recipe = Files.readString(Path.of("../docs/javascript.md")).split("To keep a filtered")[1]
            .split("```(javascript)?")[1];
        assertPrints("2", """
            let reads = 0, played;
            const answers = [answer('1'), answer('2', 'a', {reset: true, more: true}), answer('3', 'b', {more: true}),
              answer('4')];
            (async (app, show) => { %s })({getItems: async () => reads++,
              watch: (callback, options) => played = play(answers, options, callback)}, () => undefined);
            await played;
            return reads;""".formatted(recipe));
    }

    @Test
    void callbacksDoNotOverlap() throws IOException {
        assertPrints("['start 1', 'end 1', 'start 2', 'end 2']", """
            const steps = [];
            await play([answer('1', 'a', {more: true}), answer('2', 'b', {more: true})], {}, async ({next}) => {
              steps.push(`start ${next}`);
              for (let turn = 0; turn < 50; turn++) {
                await new Promise(setImmediate);
              }
              steps.push(`end ${next}`);
            });
            return steps;""");
    }

    @Test
    void stoppingEndsTheRequestAndSilencesItsAnswer() throws IOException {
        assertPrints("[true, []]", """
            const heard = [];
            let signal, reply;
            globalThis.fetch = (url, init) => new Promise(resolve => [signal, reply] = [init.signal, resolve]);
            app.watch(each => heard.push(each), {onError: error => heard.push(error)})();
            await new Promise(setImmediate);
            const {aborted} = signal;
            reply(answer('1', 'a'));
            await new Promise(idle => process.once('beforeExit', idle));
            return [aborted, heard];""");
    }

    @Test
    void wrongArgumentsAreRefusedAtOnce() throws IOException {
        assertPrints("['bad_request', 'bad_request', 'bad_request', 'bad_request', 'bad_request']", """
            const {watch} = xapp.builtIn(app), callback = () => undefined;
            return [[{}], [callback, 'now'], [callback, {query: 'a'}], [callback, {interval: 0}],
              [callback, {onError: true}]].map(args => {
              try {
                return watch(...args)();
              } catch (error) {
                return error.code;
              }
            });""");
    }
}
