// XWiki indexes the links of saved pages in the background, and that work belongs to whoever saved them.
def tasks = services.component.getInstance(org.xwiki.index.TaskManager)
for (int waits = 0; tasks.queueSize > 0 && waits < 6000; waits++) {
  Thread.sleep(10)
}
print tasks.queueSize > 0 ? 'busy' : 'idle'
