<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Movies.Code.BudgetForYear" locale="">
  <web>Movies.Code</web>
  <name>BudgetForYear</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Movies.Code.MoviesClass</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>getMovieBudgetForYear</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <content/>
  <object>
    <name>Movies.Code.BudgetForYear</name>
    <number>0</number>
    <className>XApp.MethodClass</className>
    <guid>d6cbc6ea-f92c-5f4f-a875-770546321a54</guid>
    <class>
      <name>XApp.MethodClass</name>
      <app>
        <name>app</name>
        <number>1</number>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </app>
      <name>
        <name>name</name>
        <number>2</number>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </name>
      <description>
        <name>description</name>
        <number>3</number>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
      </description>
      <kind>
        <name>kind</name>
        <number>4</number>
        <classType>com.xpn.xwiki.objects.classes.StaticListClass</classType>
      </kind>
      <parameters>
        <name>parameters</name>
        <number>5</number>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
      </parameters>
      <result>
        <name>result</name>
        <number>6</number>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </result>
      <language>
        <name>language</name>
        <number>7</number>
        <classType>com.xpn.xwiki.objects.classes.StaticListClass</classType>
      </language>
      <code>
        <name>code</name>
        <number>8</number>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
      </code>
    </class>
    <property>
      <app>Movies.Code.MoviesClass</app>
    </property>
    <property>
      <name>getMovieBudgetForYear</name>
    </property>
    <property>
      <description>The sum of the budgets of the films released in a year, in UTC.</description>
    </property>
    <property>
      <kind>read</kind>
    </property>
    <property>
      <parameters>[{"name": "year", "type": "Number", "required": true}]</parameters>
    </property>
    <property>
      <result>Number</result>
    </property>
    <property>
      <language>velocity</language>
    </property>
    <property>
      <code>#if ($year &lt; 1000 || $year &gt; 9998)
  $method.fail('No film has such a year', {'year': 'Expected a year of four digits'})
#end
#set ($next = $year + 1)
#set ($rows = $app.aggregate({
  'query': 'releaseDate &gt;= :from and releaseDate &lt; :to',
  'params': {'from': "${year}-01-01T00:00Z", 'to': "${next}-01-01T00:00Z"},
  'select': 'sum(budget)'
}))
#set ($result = $rows[0]['sum(budget)'])</code>
    </property>
  </object>
</xwikidoc>
