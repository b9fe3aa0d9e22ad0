<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.6" reference="XWiki.XWikiComments" locale="">
  <author>XWiki.superadmin</author>
  <title>Comments</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <class>
    <author>
      <classType>String</classType>
      <number>1</number>
      <prettyName>Author</prettyName>
    </author>
    <highlight>
      <classType>TextArea</classType>
      <number>2</number>
      <prettyName>Highlighted Text</prettyName>
    </highlight>
    <replyto>
      <classType>Number</classType>
      <number>3</number>
      <prettyName>Reply To</prettyName>
      <numberType>integer</numberType>
    </replyto>
    <date>
      <classType>Date</classType>
      <number>4</number>
      <prettyName>Date</prettyName>
    </date>
    <comment>
      <classType>TextArea</classType>
      <number>5</number>
      <prettyName>Comment</prettyName>
    </comment>
  </class>
</xwikidoc>
